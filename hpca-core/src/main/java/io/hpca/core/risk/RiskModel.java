package io.hpca.core.risk;

/** Holds the place of the risk model, since a module cannot export an empty package. */
interface RiskModel {}
