package io.hpca.core.report;

/** Holds the place of the report, since a module cannot export an empty package. */
interface Report {}
