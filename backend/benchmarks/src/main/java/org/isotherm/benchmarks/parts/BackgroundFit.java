package org.isotherm.benchmarks.parts;

import java.io.IOException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.isotherm.benchmarks.data.Recording;
import org.isotherm.benchmarks.rig.Api;
import org.isotherm.benchmarks.rig.Fits;
import org.isotherm.benchmarks.rig.Rig;
import tools.jackson.databind.JsonNode;

/** Keeps the server fitting the largest recording, again and again, until it is closed. */
final class BackgroundFit implements AutoCloseable {
    private final FutureTask<Integer> loop;
    private volatile boolean closing;

    BackgroundFit(Rig rig) throws Exception {
        Recording recording = rig.size().largest();
        Object request = Fits.given(recording, rig.dataset(recording));
        Api api = rig.api();
        String first = api.submit("fit", request);
        loop = new FutureTask<>(() -> keepFitting(api, request, first));
        Thread thread = new Thread(loop, "background-fit");
        thread.setDaemon(true);
        thread.start();
    }

    /** Cancels the fit under way, and tells how many were finished. */
    int stop() throws InterruptedException, ExecutionException {
        closing = true;
        return loop.get();
    }

    @Override
    public void close() {
        closing = true;
    }

    private int keepFitting(Api api, Object request, String first) throws IOException {
        int finished = 0;
        String id = first;
        while (!closing) {
            JsonNode job = api.job(id, 1);
            if (job.hasNonNull("error")) {
                throw new IOException("The large fit failed: " + job);
            }
            if (Api.ended(job)) {
                finished++;
                id = api.submit("fit", request);
            }
        }
        api.post("/jobs/" + id + "/cancel", "");
        return finished;
    }
}
