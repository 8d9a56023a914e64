/** What every part of the library shares: the exception that reports bad input. */
@NullMarked
package io.hpca.core;

import org.jspecify.annotations.NullMarked;
