# Samples are reduced to counts, which take constant memory and add up exactly in any grouping.
# A count is a matrix with a row for each label, in the order in which the labels first appeared.

label_separator <- "\x1f"

# The levels at which the distribution of the p-values is kept.
level_grid <- seq_len(1000L) / 1000

#' @param ... Vectors: the parts of the labels.
#' @noRd
join_label <- function(...) {
  paste0(paste(..., sep = label_separator, recycle0 = TRUE), label_separator, recycle0 = TRUE)
}

#' @param labels `character`.
#' @param parts `character`. The parts' names.
#' @noRd
split_label <- function(labels, parts) {
  pieces <- strsplit(as.character(labels), label_separator, fixed = TRUE)
  lapply(stats::setNames(seq_along(parts), parts), function(i) vapply(pieces, `[`, "", i))
}

#' @param labels `character`.
#' @param column `integer`, from 1 to `width`; `NA` is not counted.
#' @param width `integer(1)`.
#' @noRd
count_labels <- function(labels, column = 1L, width = 1L) {
  distinct <- unique(labels)
  rows <- length(distinct)
  counts <- tabulate(match(labels, distinct) + rows * (column - 1L), rows * width)
  matrix(counts, rows, width, dimnames = list(distinct, NULL))
}

#' @param earlier,later `integer` matrices, from `count_labels()`.
#' @noRd
add_counts <- function(earlier, later) {
  if (nrow(later) == 0L) {
    return(earlier)
  }
  rowsum(rbind(earlier, later), c(rownames(earlier), rownames(later)), reorder = FALSE)
}

#' @param samples `list`, from `run_samples()`.
#' @param shared `list`, from `run_monte_carlo()`.
#' @noRd
tally_samples <- function(samples, shared) {
  by_record <- unlist(lapply(samples, `[[`, "outcomes"), recursive = FALSE, use.names = FALSE)
  record <- rep(seq_along(by_record), lengths(by_record)) - 1L
  design <- record %% length(shared$designs) + 1L
  outcomes <- unlist(by_record, recursive = FALSE)
  test <- if (is.null(names(outcomes))) character(length(outcomes)) else names(outcomes)

  p <- lapply(outcomes, `[[`, "p")
  sizes <- lengths(p)
  p <- as.numeric(unlist(p, use.names = FALSE))
  if (shared$keep) check_kept_memory(shared$reps, length(p) / length(samples))
  labels <- join_label(
    rep(design, sizes), rep(test, sizes), gather_optional("case", outcomes, sizes, ""),
    gather_field("method", outcomes)
  )
  unstable <- gather_optional("unstable", outcomes, sizes, NA)
  selected <- lapply(unname(outcomes), `[[`, "rank")
  rank <- unlist(selected)
  ranks <- join_label(
    rep(design, lengths(selected)), rep(test, lengths(selected)), names(rank), rank
  )
  problems <- c(character(), unlist(lapply(samples, `[[`, "problems")))
  list(
    counts = list(
      grid = count_labels(
        labels, findInterval(p, level_grid, left.open = TRUE) + 1L, length(level_grid)
      ),
      rejected = count_labels(labels, 1L + (p > shared$level), 2L),
      unstable = count_labels(labels, 2L - unstable, 2L),
      ranks = count_labels(ranks), problems = count_labels(as.character(names(problems)))
    ),
    messages = problems[!duplicated(names(problems))],
    kept = if (shared$keep) {
      sample <- rep(record %/% length(shared$designs) + 1L, sizes)
      list(list(n = length(samples), sample = sample, label = labels, p = p, unstable = unstable))
    }
  )
}

#' @param reps `integer(1)`.
#' @param each `numeric(1)`. The p-values of a sample; before the first is run, the least possible.
#' @noRd
check_kept_memory <- function(reps, each) {
  # A p-value takes 24 bytes with its labels, 12 in the result, and 12 while that is put together.
  check_memory(48 * reps * each, "Keeping every p-value", "Set `keep = FALSE`, lower `reps`")
}

#' @param earlier,later `list`, from `tally_samples()`.
#' @noRd
merge_tallies <- function(earlier, later) {
  messages <- c(earlier$messages, later$messages)
  list(
    counts = Map(add_counts, earlier$counts, later$counts),
    messages = messages[!duplicated(names(messages))], kept = c(earlier$kept, later$kept)
  )
}

#' @param tally `list`, from `tally_samples()`.
#' @inheritParams run_monte_carlo
#' @noRd
monte_carlo_fields <- function(tally, settings) {
  problems <- problem_table(tally)
  notes <- report_problems(problems, settings, nrow(tally$counts$grid) > 0L)
  labels <- reported_labels(tally$counts$rejected, settings$designs)
  counted <- function(name) {
    counts <- tally$counts[[name]]
    unname(counts[match(labels, rownames(counts)), , drop = FALSE])
  }
  valid <- rowSums(counted("rejected"), na.rm = TRUE)
  divisor <- replace(valid, valid == 0, NA)
  rate <- counted("rejected")[, 1L] / divisor
  unstable <- counted("unstable")
  table <- label_table(labels, c("case", "method"), settings$designs, list(
    rejection_rate = rate, se = share_se(rate, valid), failed = settings$reps - as.integer(valid),
    unstable = replace(unstable[, 1L], rowSums(unstable) == 0, NA)
  ))
  c(
    list(
      table = table, ranks = selected_rank_table(tally$counts$ranks, settings$designs),
      distribution = t(apply(counted("grid"), 1L, cumsum)) / divisor
    ),
    if (settings$keep) kept_samples(tally$kept, labels),
    list(problems = problems, notes = notes, settings = settings)
  )
}

#' The rows of the main table: every design, with each method that gave a p-value in any
#'
#' @param counts `integer` matrix.
#' @param designs `data.frame` or `NULL`.
#' @noRd
reported_labels <- function(counts, designs) {
  rest <- sub("^[0-9]+.", "", rownames(counts))
  distinct <- unique(rest)
  # Where a table leaves a cell empty by design, as for a bound that a test lacks, no row is made.
  is_used <- distinct %in% rest[rowSums(counts) > 0]
  parts <- split_label(distinct, c("test", "case", "method"))
  is_used <- is_used | !parts$method %in% parts$method[is_used]
  first <- function(x) match(x, x)
  sorted <- order(first(parts$test), first(paste(parts$test, parts$case)))
  shown <- distinct[sorted][is_used[sorted]]
  paste(rep(seq_len(max(nrow(designs), 1L)), each = length(shown)), shown, sep = label_separator)
}

#' @param labels `character`. Each starts with the design and the test.
#' @param parts `character`. The names of the other parts.
#' @param designs `data.frame` or `NULL`.
#' @param values Named `list` of further columns.
#' @noRd
label_table <- function(labels, parts, designs, values) {
  columns <- split_label(labels, c("design", "test", parts))
  is_used <- vapply(columns[-1L], function(column) any(nzchar(column)), NA)
  design <- lapply(designs, `[`, as.integer(columns$design))
  do.call(new_table, c(design, columns[-1L][is_used], values))
}

#' @inheritParams reported_labels
#' @noRd
selected_rank_table <- function(counts, designs) {
  if (nrow(counts) == 0L) {
    return(NULL)
  }
  parts <- split_label(rownames(counts), c("design", "test", "method", "rank"))
  group <- join_label(parts$design, parts$test, parts$method)
  groups <- unique(group[order(as.integer(parts$design))])
  # A rank of NA is a procedure that met a missing p-value before it had settled.
  rank <- utils::type.convert(parts$rank, as.is = TRUE)
  ranks <- c(0:max(rank, 0L, na.rm = TRUE), if (anyNA(rank)) NA)
  labels <- rep(groups, each = length(ranks))
  total <- unname(rowsum(counts, group)[labels, 1L])
  share <- unname(counts[match(paste0(labels, join_label(ranks)), rownames(counts)), 1L]) / total
  share[is.na(share)] <- 0
  values <- list(rank = rep(ranks, length(groups)), share = share, se = share_se(share, total))
  label_table(labels, "method", designs, values)
}

#' @param chunks `list`: the `kept` part of a tally.
#' @param labels `character`. The columns.
#' @noRd
kept_samples <- function(chunks, labels) {
  spread <- function(field, missing) {
    do.call(rbind, lapply(chunks, function(chunk) {
      values <- matrix(missing, chunk$n, length(labels))
      cells <- cbind(chunk$sample, match(chunk$label, labels))
      is_shown <- !is.na(cells[, 2L])
      values[cells[is_shown, , drop = FALSE]] <- chunk[[field]][is_shown]
      values
    }))
  }
  list(p_values = spread("p", NA_real_), unstable = spread("unstable", NA))
}

#' @inheritParams monte_carlo_fields
#' @noRd
problem_table <- function(tally) {
  kinds <- as.character(names(tally$messages))
  new_table(
    type = sub(" .*", "", kinds), class = sub("^[a-z]+ ", "", kinds),
    count = c(tally$counts$problems), message = unname(tally$messages)
  )
}

#' Warn of samples that failed, and return the notes on all the problems
#'
#' @param problems `data.frame`, from `problem_table()`.
#' @inheritParams run_monte_carlo
#' @param has_results `logical(1)`.
#' @noRd
report_problems <- function(problems, settings, has_results) {
  is_error <- problems$type == "error"
  if (!has_results) {
    fail("all_failed", "The test failed in every sample. First: ", problems$message[is_error][1L])
  }
  total <- count_of(as.numeric(settings$reps) * max(nrow(settings$designs), 1L), "sample")
  verb <- c(error = "failed", warning = "gave a warning", message = "gave a message")
  notes <- paste0(
    problems$count, " of ", total, " ", verb[problems$type], ". First: ", problems$message,
    recycle0 = TRUE
  )
  if (any(is_error)) caution("failed_samples", paste(notes[is_error], collapse = "\n"))
  notes
}
