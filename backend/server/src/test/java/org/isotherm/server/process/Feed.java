package org.isotherm.server.process;

import static org.assertj.core.api.Assertions.assertThat;

import org.isotherm.server.Api;

/** A logger that sends batch after batch of the bridge's rows to one route, and remembers what was acknowledged. */
final class Feed {
    private final String route;
    private final String dataset;
    private final int firstRow;
    private final int batchRows;
    private volatile int end;

    Feed(String route, String dataset, int firstRow, int nextRow, int batchRows) {
        this.route = route;
        this.dataset = dataset;
        this.firstRow = firstRow;
        this.batchRows = batchRows;
        end = nextRow;
    }

    /** The row after the last acknowledged one. */
    int end() {
        return end;
    }

    /** Sends the next batch, or again the one that was not acknowledged. */
    Api.Answer send(Api api) {
        int next = end + batchRows;
        Api.Answer answer = api.post(route, Bridge.file(end, next));
        if (answer.status() == 200) {
            end = next;
        }
        return answer;
    }

    /** Every acknowledged row is there, and the batch that was cut off is either whole or absent. */
    void assertNothingLost(Api api) {
        int storedEnd = firstRow + api.get("/datasets/" + dataset).get("rows").asInt();
        assertThat(storedEnd).as(route).isIn(end, end + batchRows);
    }

    /** Repeats the batch that was cut off, as a logger would, and then checks every value. */
    void finishAndCompare(Api api) {
        send(api).expect(200);
        Bridge.assertHolds(api, dataset, firstRow, end);
    }
}
