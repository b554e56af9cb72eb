package org.isotherm.server.monitor;

import java.util.List;
import java.util.Locale;
import org.isotherm.formats.Channel;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Scope;
import org.isotherm.server.dataset.Dataset;
import org.isotherm.server.dataset.Datasets;
import org.isotherm.server.model.StoredModel;
import org.isotherm.server.web.ApiException;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Gives a new monitor its dataset: an existing one that suits its model, or an empty one. */
@Component
class WatchedDatasets {
    /** The most rows times channels that are scored in the request that makes a monitor, while appends wait. */
    private static final long MOST_VALUES = 20_000_000;

    private final Datasets datasets;

    WatchedDatasets(Datasets datasets) {
        this.datasets = datasets;
    }

    /** Holds off appends until the caller's transaction ends, so that each row is either history or an arrival. */
    Dataset lock(Scope scope, String id) {
        return datasets.lock(scope, datasets.require(scope, id).id());
    }

    Dataset get(Scope scope, String id) {
        return datasets.get(scope, id);
    }

    Dataset createEmpty(String name, @Nullable String structure, StoredModel model, Caller caller) {
        List<Channel> channels = model.model().channels().stream()
                .map(channel -> new Channel(channel, model.units().get(channel)))
                .toList();
        return datasets.createEmpty(name, structure, channels, caller);
    }

    static void requireSuitable(Dataset dataset, StoredModel model) {
        if (!dataset.timed()) {
            throw ApiException.unusable("Dataset '" + dataset.name()
                    + "' has no times, and a monitor needs them. Score it as a run instead.");
        }
        List<String> outputs = model.model().outputs();
        if (dataset.channels().stream().noneMatch(channel -> outputs.contains(channel.name()))) {
            throw ApiException.unusable("Dataset '%s' has none of the outputs of %s: %s."
                    .formatted(dataset.name(), model.ref(), String.join(", ", outputs)));
        }
        model.requireUnits(dataset);
        long most = MOST_VALUES / model.model().channels().size();
        if (dataset.rows() > most) {
            throw ApiException.unusable(String.format(
                    Locale.ROOT,
                    "Dataset '%s' has %,d rows, and a new monitor of %s can start with up to %,d. Score it as a run,"
                            + " or leave 'dataset' out and send the monitor its rows in parts.",
                    dataset.name(),
                    dataset.rows(),
                    model.ref(),
                    most));
        }
    }
}
