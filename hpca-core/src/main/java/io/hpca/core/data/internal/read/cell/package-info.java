/**
 * What the text of a cell means: a number, a missing value, a date or a word of a header. Not API.
 */
@NullMarked
package io.hpca.core.data.internal.read.cell;

import org.jspecify.annotations.NullMarked;
