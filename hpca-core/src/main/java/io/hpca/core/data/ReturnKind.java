package io.hpca.core.data;

/** How a return is derived from two prices p₀ and p₁. */
public enum ReturnKind {
  /** ln(p₁/p₀). */
  LOG,
  /** p₁/p₀ − 1. */
  SIMPLE
}
