/** Estimates from a sample: normal and skew-normal distributions, and correlations. */
@NullMarked
package io.hpca.skew.calibration;

import org.jspecify.annotations.NullMarked;
