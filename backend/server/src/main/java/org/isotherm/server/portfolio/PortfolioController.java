package org.isotherm.server.portfolio;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Permission;
import org.isotherm.server.access.Requires;
import org.isotherm.server.access.Scope;
import org.isotherm.server.structure.StructureChoice;
import org.isotherm.server.web.Page;
import org.isotherm.server.web.Paging;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The routes that sum up structures, and move things between them. */
@RestController
@RequestMapping("/api/v1")
@Tag(name = "Structures")
class PortfolioController {
    private final Portfolio portfolio;
    private final Moves moves;

    PortfolioController(Portfolio portfolio, Moves moves) {
        this.portfolio = portfolio;
        this.moves = moves;
    }

    @GetMapping("/portfolio")
    @Requires(Permission.READ)
    @Operation(
            summary = "List each structure's worst status, alarms and data availability, the worst first",
            description = "Monitors without a structure form one item, whose `structure` is null.")
    Page<StructureState> listPortfolio(
            @Parameter(description = "Part of the name or owner, in any case") @RequestParam(defaultValue = "")
                    String search,
            StructureChoice choice,
            Paging paging,
            Scope scope) {
        return portfolio.list(choice.within(scope), search.strip(), paging);
    }

    @PostMapping("/structures/{id}/move")
    @Requires(Permission.ANALYSE)
    @Operation(
            summary = "Move a dataset, model, monitor or run here, with all that is tied to it",
            description = "The id `none` takes them out of their structure.")
    Moves.Moved moveToStructure(
            @PathVariable String id,
            @RequestBody Moves.MoveRequest request,
            @Parameter(description = "Only lists what would move") @RequestParam(defaultValue = "false") boolean dryRun,
            Caller caller) {
        return moves.move(request, id, dryRun, caller);
    }
}
