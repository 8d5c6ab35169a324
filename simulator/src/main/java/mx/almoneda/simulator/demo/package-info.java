@NullMarked
package mx.almoneda.simulator.demo;

import org.jspecify.annotations.NullMarked;
