/* The JSON that a setting's own `read` takes, declared for the schema and for respelling. The
 * macros make constants, so they belong outside functions. */
#pragma once

#include "map/grid.h"

typedef enum FormKind {
    FORM_ANY,
    FORM_NULL,
    FORM_FLAG,
    FORM_NUMBER,
    FORM_WHOLE,
    FORM_TEXT,
    FORM_NAME,
    FORM_CHOICE,
    FORM_LIST,     /* of `item` */
    FORM_TUPLE,    /* of `parts`, in order */
    FORM_EITHER,   /* any of `parts` */
    FORM_OBJECT,   /* with `keys` */
    FORM_NARROWED, /* the object `item`, with further rules on its keys */
    FORM_NAMED,    /* an object of the user's own keys, each with an `item` */
} FormKind;

typedef struct Form {
    FormKind kind;
    const char *title; /* with one, the schema defines it once and refers to it */
    double low, high;  /* a number's range, or a list's length */
    const char *const *choices;
    const char *examples; /* a JSON object, whose keys are offered for a name */
    const struct Form *item;
    const struct Form *const *parts;
    const struct Setting *keys;
    const void *defaults; /* the struct that `keys` are read into, as it starts */
    bool partial;         /* its required keys may come from elsewhere */
    const char *const *needs, *const *refuses;
    const char *const *one_of;         /* exactly one of these keys */
    const char *const *at_most_one_of; /* or perhaps none */
    const char *decider; /* a choice among `keys`, on which it depends what else is needed */
    bool (*is_needed)(int choice, const char *key);
} Form;

/* What any setting takes, whether or not it has a reader of its own. */
Form setting_form(const struct Setting *setting);

#define FORM(...) (&(const Form){__VA_ARGS__})
#define FORMS(...) ((const Form *const[]){__VA_ARGS__, NULL})
#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

#define ANYTHING FORM(.kind = FORM_ANY)
#define A_NULL FORM(.kind = FORM_NULL)
#define A_FLAG FORM(.kind = FORM_FLAG)
#define A_NUMBER(least, most) FORM(FORM_NUMBER, .low = (least), .high = (most))
#define A_WHOLE(least, most) FORM(FORM_WHOLE, .low = (least), .high = (most))
#define A_TEXT FORM(.kind = FORM_TEXT)
#define A_NAME (&name_form)
#define A_CHOICE(names) FORM(FORM_CHOICE, .choices = (names))
#define A_LIST(each, least, most) FORM(FORM_LIST, .item = (each), .low = (least), .high = (most))
#define A_TUPLE(...) FORM(FORM_TUPLE, .parts = FORMS(__VA_ARGS__))
#define EITHER(...) FORM(FORM_EITHER, .parts = FORMS(__VA_ARGS__))
#define AN_OBJECT(table, start) FORM(FORM_OBJECT, .keys = (table), .defaults = (start))
#define BY_NAME(each) FORM(FORM_NAMED, .item = (each))

#define A_COORDINATE A_NUMBER(-MAX_COORDINATE, MAX_COORDINATE)
#define NUMBERS(least, most) A_LIST(A_COORDINATE, least, most) /* as read_numbers takes */

/* What read_name, read_pose, read_place and read_box take. */
extern const Form name_form, pose_form, place_form, box_form;
