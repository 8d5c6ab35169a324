@NullMarked
package mx.almoneda.simulator;

import org.jspecify.annotations.NullMarked;
