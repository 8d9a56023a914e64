package io.hpca.core.data;

/** The order of the parts of dates such as 01/02/03, for a file whose dates do not tell. */
public enum DateOrder {
  /** Day, month, year. */
  DAY_FIRST,
  /** Month, day, year. */
  MONTH_FIRST,
  /** Year, month, day. */
  YEAR_FIRST
}
