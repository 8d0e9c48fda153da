program_sources += files('load.c',
                         'answer.c', 'operands.c', 'operations.c', 'word.c',
                         'compare.c', 'figures.c', 'plot.c', 'trial.c',
                         'automaton.c', 'drawing.c', 'explain.c')
program_deps += cc.find_library('m', required: false)
