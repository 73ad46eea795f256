// What some engines lack, for tests that cannot do without it.

export const hasImageDecoder = typeof ImageDecoder !== 'undefined';
