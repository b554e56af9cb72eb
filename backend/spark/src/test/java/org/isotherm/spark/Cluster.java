package org.isotherm.spark;

import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Two executor processes on this machine. */
public final class Cluster {
    private Cluster() {}

    /** The session that all tests share. */
    public static SparkSession session() {
        return builder(512)
                .config("spark.executor.extraJavaOptions", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")
                // Neither may change a result.
                .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
                .config("spark.sql.session.timeZone", "Asia/Tokyo")
                // More tasks than the driver merges itself.
                .config("spark.default.parallelism", 5)
                .config("spark.sql.shuffle.partitions", 3)
                .getOrCreate();
    }

    /** Ends the session after the last test. Left to the shutdown hooks, the workers would start new executors. */
    public static final class Closing implements BeforeAllCallback {
        @Override
        public void beforeAll(ExtensionContext context) {
            AutoCloseable end = () -> session().stop();
            context.getRoot().getStore(ExtensionContext.Namespace.GLOBAL).put(Cluster.class, end);
        }
    }

    /** It needs the environment that the POM gives the tests. */
    public static SparkSession.Builder builder(int megabytesEach) {
        return SparkSession.builder()
                .master("local-cluster[2,1," + megabytesEach + "]")
                .config("spark.executor.memory", megabytesEach + "m")
                .config("spark.executor.extraClassPath", System.getProperty("java.class.path"))
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.ui.enabled", false)
                .config("spark.master.rest.enabled", false)
                .config("spark.locality.wait", 0);
    }
}
