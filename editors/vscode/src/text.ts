/** Keeps text from being read as an icon, such as `$(zap)`, in a label. */
export function literally(text: string): string {
  return text.replaceAll(/\$\([\w~-]+\)/g, "\\$&");
}
