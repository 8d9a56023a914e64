package io.hpca.core.data.internal.read.cell;

/** What the numbers of a file are said to be. */
public enum ValueKind {
  PRICES,
  LOG_RETURNS,
  SIMPLE_RETURNS
}
