package org.ecovsl.spark.internal;

/**
 * Libraries find their XML parsers, loggers and other services through the thread's context class loader. So it is
 * switched wherever a thread passes between Spark and ecovsl, or each would find the other's.
 */
final class ContextLoader {
    private ContextLoader() {}

    static void run(ClassLoader loader, Runnable action) {
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        thread.setContextClassLoader(loader);
        try {
            action.run();
        } finally {
            thread.setContextClassLoader(before);
        }
    }
}
