vim.filetype.add({ extension = { lexl = "lexl" } })
