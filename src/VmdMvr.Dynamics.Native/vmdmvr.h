/* The C interface of vmdmvr. Text is UTF-8, and values are in their tags' units.
 * Plants are independent, so threads can step different ones at once. */
#ifndef VMDMVR_H
#define VMDMVR_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { VMDMVR_OK, VMDMVR_STOPPED, VMDMVR_BAD_INPUT, VMDMVR_FAILED };

/* Sets inputs, then `rows` times goes on by `ticks` and reads the outputs. */
typedef struct {
    int64_t plant;
    const int32_t *inputs; /* places in the description's "variables" */
    const double *values;  /* NaN leaves an input alone */
    int64_t input_count;
    const int32_t *outputs;
    double *results;       /* room for rows * output_count */
    int64_t output_count;
    int64_t ticks;
    int64_t rows;          /* afterwards: how many were written, fewer if the run has ended */
    int64_t status;        /* afterwards */
} vmdmvr_exchange;

/* Plans for the inputs. Each episode starts from where the plant is, and `steps` times sets inputs, goes on and reads. */
typedef struct {
    const int32_t *inputs;
    const double *values;  /* [episodes][steps][input_count]; NaN leaves an input alone */
    int64_t input_count;
    const int32_t *outputs;
    double *results;       /* [episodes][steps][output_count]; NaN after an episode has ended */
    int64_t output_count;
    int64_t ticks;         /* of each step */
    int64_t steps;
    int64_t episodes;
    int64_t workers;       /* 0 for all cores; 1 stays on the caller's thread */
} vmdmvr_episodes;

/* Functions that return int32_t return a status. Text that they give lasts until the thread's next call. */
const char *vmdmvr_error(void);

/* scenario: a path or a built-in name. settings: lines of TAG=VALUE, or NULL. seed: digits, or NULL. */
int32_t vmdmvr_create(const char *scenario, const char *settings, const char *seed, int64_t *plant);
void vmdmvr_free(int64_t plant);

/* The same with two more choices. text: the scenario itself, for which `scenario` is only a name; or NULL.
 * is_whole_run: not 0 to end at the scenario's duration, check its expectations, and give a "summary". */
int32_t vmdmvr_open(const char *scenario, const char *text, const char *settings, const char *seed,
                    int32_t is_whole_run, int64_t *plant);

/* As JSON: "description", "scenario", "snapshot", "events" since they were last asked for, "ending", "summary",
 * the names of the "states", the Python source of the export to "casadi",
 * or the parameters that are "mismatched" with the snapshot that was restored last. */
int32_t vmdmvr_text(int64_t plant, const char *what, const char **text);
int32_t vmdmvr_restore(int64_t plant, const char *snapshot);

/* A variable's place; and, unless `text` is NULL, a value for it such as "80 degC" or "auto". */
int32_t vmdmvr_find(int64_t plant, const char *name, const char *text, int32_t *place, double *value);

/* Why an input would not take a value now, as when an interlock holds it; empty text if it would. */
int32_t vmdmvr_refusal(int64_t plant, int32_t place, double value, const char **text);

/* Several exchanges run on all cores. Returns the worst status. */
int32_t vmdmvr_step(vmdmvr_exchange *exchanges, int64_t count);

/* The continuous states, in SI units and in the order of the text "states". */
int32_t vmdmvr_get_state(int64_t plant, double *state, int64_t count);
int32_t vmdmvr_set_state(int64_t plant, const double *state, int64_t count);

/* The linear model at the present point, as JSON: "states", "A", "B", "C", "D", "drift", "x0", "u0" and "y0". */
int32_t vmdmvr_linearize(int64_t plant, const int32_t *inputs, int64_t input_count,
                         const int32_t *outputs, int64_t output_count, const char **text);

/* The plant itself stays where it is. If an episode stops or fails, the others still run, and vmdmvr_error names it. */
int32_t vmdmvr_rollout(int64_t plant, const vmdmvr_episodes *episodes);

#ifdef __cplusplus
}
#endif
#endif
