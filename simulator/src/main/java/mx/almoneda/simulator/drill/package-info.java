@NullMarked
package mx.almoneda.simulator.drill;

import org.jspecify.annotations.NullMarked;
