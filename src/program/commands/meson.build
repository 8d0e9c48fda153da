program_main = files('main.c')
program_sources += files('commands.c', 'compile.c', 'count.c', 'find.c', 'redact.c', 'replace.c',
                         'rewrite.c', 'text_run.c', 'whole_text.c',
                         'compare/compare.c', 'compare/figures.c', 'compare/plot.c',
                         'compare/trial.c', 'explain/automaton.c', 'explain/drawing.c',
                         'explain/explain.c', 'grep/colors.c', 'grep/context.c', 'grep/grep.c',
                         'grep/print.c', 'grep/scan.c', 'grep/select.c', 'word/answer.c',
                         'word/operands.c', 'word/operations.c', 'word/word.c')
program_sources += files('file_options.c', 'compare/duels.c', 'explain/statements.c',
                         'explain/trace.c', 'explain/written.c', 'grep/binary.c', 'word/duels.c')
program_sources += files('list.c', 'shown.c')
program_deps += cc.find_library('m', required: false)
program_sources += files('dna/counts.c', 'dna/dna.c', 'dna/hits.c', 'dna/mates.c', 'dna/records.c',
                         'dna/rows.c', 'dna/search.c', 'dna/settings.c', 'dna/sink.c')
