#!/bin/sh
# Rewrites ../Values from the outside references. The tests need only those files.
set -eu
cd "$(dirname "$0")"
for script in metafor evd lme4 jags regression groups; do Rscript "$script.R"; done
"${META_RSCRIPT:-Rscript}" meta.R
for script in distributions integrals profiles posteriors held_out free_tails inversion resampling own_models; do "${PYTHON:-python3}" "$script.py"; done
