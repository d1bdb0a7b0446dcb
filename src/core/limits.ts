export const MAX_COMMAND_LENGTH = 4_000;
export const MAX_PEOPLE_AT_ONCE = 50;
export const MAX_NAME_LENGTH = 80;
export const MAX_NOTE_LENGTH = 500;
export const MAX_COUNT = 1_000_000;
export const MAX_PAGE_SIZE = 200;
export const MAX_IMPORT_BYTES = 5 * 1024 * 1024;
export const MAX_IMPORT_ROWS = 10_000;
