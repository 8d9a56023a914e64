/** The inner loops of calibration, on reusable buffers and unchecked input. Not API. */
@NullMarked
package io.hpca.skew.kernel;

import org.jspecify.annotations.NullMarked;
