/** 16-bit words, low byte first. */
export const words = (values) => Buffer.from(Int16Array.from(values).buffer);
