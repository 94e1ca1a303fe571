/** One row of the report of `doctor`. Only "no" fails it. */
export interface ReportRow {
  readonly name: string;
  readonly answer: 'yes' | 'no' | 'off' | 'not checked';
  /** The cause of a "no", or a remark on another answer. */
  readonly detail?: string;
}
