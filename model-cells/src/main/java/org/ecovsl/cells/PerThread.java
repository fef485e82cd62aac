package org.ecovsl.cells;

import java.lang.ref.WeakReference;
import java.util.function.Supplier;

/**
 * Work space that each thread reuses. A thread holds its {@link ThreadLocal} values for as long as it lives, and with
 * them the model that they refer to. So work space is held weakly here, and made again after a garbage collection.
 */
final class PerThread<T> {
    @SuppressWarnings("ThreadLocalUsage") // The leak that this warns of is what the weak reference prevents.
    private final ThreadLocal<WeakReference<T>> held = new ThreadLocal<>();

    private final Supplier<T> factory;

    PerThread(Supplier<T> factory) {
        this.factory = factory;
    }

    /** This thread's work space. It may be new, so nothing can be kept in it from one call to the next. */
    T get() {
        WeakReference<T> reference = held.get();
        T space = reference == null ? null : reference.get();
        if (space == null) {
            space = factory.get();
            held.set(new WeakReference<>(space));
        }
        return space;
    }
}
