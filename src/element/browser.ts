export const isChromium = (): boolean => navigator.userAgent.includes('Chrome/');

export const isFirefox = (): boolean => navigator.userAgent.includes('Firefox/');
