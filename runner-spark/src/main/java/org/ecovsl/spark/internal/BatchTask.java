package org.ecovsl.spark.internal;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.broadcast.Broadcast;
import scala.Function1;

/** Works through the batches of one partition, on an executor. */
final class BatchTask implements Function1<scala.collection.Iterator<String>, String[]>, Serializable {
    private static final long serialVersionUID = 1;

    private final Broadcast<Bundle> bundle;

    BatchTask(Broadcast<Bundle> bundle) {
        this.bundle = bundle;
    }

    @Override
    public String[] apply(scala.collection.Iterator<String> batches) {
        List<String> lines = new ArrayList<>();
        while (batches.hasNext()) {
            lines.addAll(bundle.value().run(batches.next()));
        }
        return lines.toArray(String[]::new);
    }
}
