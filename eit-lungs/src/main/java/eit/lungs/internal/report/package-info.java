/** The files of a result: tables, a MAT file, pictures, the record and the report. */
@NullMarked
package eit.lungs.internal.report;

import org.jspecify.annotations.NullMarked;
