/** The rows of .xlsx workbooks. Not API. */
@NullMarked
package io.hpca.core.data.internal.read.workbook;

import org.jspecify.annotations.NullMarked;
