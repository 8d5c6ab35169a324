@NullMarked
package mx.almoneda.simulator.bench;

import org.jspecify.annotations.NullMarked;
