/** The flags that the command line and the Spark job share, and how their errors are told. */
@NullMarked
package dev.leadwise.flags;

import org.jspecify.annotations.NullMarked;
