name: "{{ quoted }}"
#     ^^^^^^^^^^^^^^ !dialect
image: {{ image }}
#      ^ dialect "template"
