/** The value in what was pasted, which may be a whole line of a `.env` file or a shell script. */
export function readPasted(pasted: string): string {
  const unquoted = (text: string) => text.replace(/^[\s"'`“”‘’]+|[\s"'`“”‘’,;]+$/g, '');

  const visible = pasted.replace(/\p{Cf}/gu, '');
  return unquoted(unquoted(visible).replace(/^(export\s+)?[A-Z]+(_[A-Z]+)+\s*[=:]/, '')).replace(
    /^(Bot|Bearer)\s+/,
    '',
  );
}
