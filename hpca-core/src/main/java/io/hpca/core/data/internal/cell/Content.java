package io.hpca.core.data.internal.cell;

/** What the numbers of a file are said to be. */
public enum Content {
  PRICES,
  LOG_RETURNS,
  SIMPLE_RETURNS
}
