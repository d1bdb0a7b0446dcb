/** The outcome of one check of an instance's set-up. */
export interface Finding {
  /** With a `warning`, Usher runs but something is lost. */
  verdict: 'ok' | 'warning' | 'failure';
  /** What was checked, in a word or two: "Slack bot token". */
  subject: string;
  /** What was found and, unless that is fine, its cure. */
  detail: string;
}
