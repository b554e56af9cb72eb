/** Apache Parquet, in and out. The Thrift structures and the codecs come from libraries. Pages are decoded here, because
 * parquet-java's reader needs Hadoop's classes and holds a whole row group, where this one holds a page of each column. */
@NullMarked
package org.isotherm.formats.parquet;

import org.jspecify.annotations.NullMarked;
