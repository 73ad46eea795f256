/** Story parameters that put a file's text, imported with `?raw`, in the Code panel. */
export const showSource = (code: string, language = 'tsx') => ({ docs: { source: { code, language } } });
