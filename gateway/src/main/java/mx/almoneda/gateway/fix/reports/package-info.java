/** ExecutionReports and AllocationReports, and which sessions get them. */
@NullMarked
package mx.almoneda.gateway.fix.reports;

import org.jspecify.annotations.NullMarked;
