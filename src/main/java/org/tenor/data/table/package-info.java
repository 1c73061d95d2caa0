/** Reads any table that a user gives: bytes to sheets of cells, and cells to dated series. */
package org.tenor.data.table;
