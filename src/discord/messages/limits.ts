export const MAX_CONTENT_LENGTH = 2000;
export const MAX_BUTTONS_PER_ROW = 5;
export const MAX_BUTTON_LABEL_LENGTH = 80;
export const MAX_CUSTOM_ID_LENGTH = 100;
export const MAX_NONCE_LENGTH = 25;
export const MAX_SUGGESTIONS = 25;
export const MAX_SUGGESTION_LENGTH = 100;
