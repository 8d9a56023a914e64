/** Numerical kernels that the model and its calibration share. Not API. */
@NullMarked
package io.hpca.core.internal.math;

import org.jspecify.annotations.NullMarked;
