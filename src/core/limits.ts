export const MAX_COMMAND_LENGTH = 4_000;
export const MAX_PEOPLE_AT_ONCE = 50;
export const MAX_NAME_LENGTH = 80;
export const MAX_NOTE_LENGTH = 500;
export const MAX_COUNT = 1_000_000;
export const MAX_PAGE_SIZE = 200;
export const MAX_IMPORT_BYTES = 5 * 1024 * 1024;
export const MAX_IMPORT_ROWS = 10_000;
export const MAX_DOCUMENT_BYTES = 1024 * 1024;
export const MAX_DOCUMENT_LENGTH = 200_000;
export const MAX_DOCUMENTS = 100;
export const MAX_PASSAGES = 2_000;
export const MAX_QUERY_LENGTH = 500;
export const MAX_SEARCH_RESULTS = 20;
export const MAX_QUESTION_LENGTH = 4_000;
export const MAX_TOKEN_BUDGET = 2_000_000_000;
/** An answer must come within the 15 minutes for which Discord takes a reply. */
export const MAX_CALL_SECONDS = 600;
