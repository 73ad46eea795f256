/** Story parameters that put a file's text, imported with `?raw`, in the Code panel. */
export const showSource = (code: string) => ({ docs: { source: { code, language: 'tsx' } } });
