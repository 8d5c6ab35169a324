@NullMarked
package mx.almoneda.simulator.cases;

import org.jspecify.annotations.NullMarked;
