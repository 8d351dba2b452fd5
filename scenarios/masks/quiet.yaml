# A Nav2 speed filter mask over the north corridor's east end: the darker, the slower.
image: quiet.pgm
mode: scale
resolution: 3.0
origin: [57.0, 28.0, 0.0]
negate: 0
occupied_thresh: 1.0
free_thresh: 0.0
