/** Units of work on Apache Spark. Only the build with the spark profile has this package. */
package org.tenor.study.spark;
