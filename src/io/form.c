#include "io/form.h"

#include "io/read_floors.h"

const Form name_form = {FORM_NAME, .title = "name"};
const Form pose_form = {FORM_LIST, "pose", .item = A_COORDINATE, .low = 2, .high = 3};
const Form place_form = {FORM_EITHER, "place", .parts = FORMS(&floor_pose_form, &name_form)};
const Form box_form = {FORM_LIST, "box", .item = A_COORDINATE, .low = 4, .high = 4};

static const Form *form_of_reader(const Setting *setting)
{
    static const Form undeclared = {.kind = FORM_ANY};
    return setting->form                 ? setting->form
           : setting->read == read_pose  ? &pose_form
           : setting->read == read_place ? &place_form
           : setting->read == read_box   ? &box_form
                                         : &undeclared;
}

Form setting_form(const Setting *setting)
{
    static const FormKind kinds[] = {[SETTING_NUMBER] = FORM_NUMBER,
                                     [SETTING_WHOLE] = FORM_WHOLE,
                                     [SETTING_FLAG] = FORM_FLAG,
                                     [SETTING_CHOICE] = FORM_CHOICE,
                                     [SETTING_GROUP] = FORM_OBJECT};
    if (setting->form || setting->type == SETTING_OTHER)
        return *form_of_reader(setting);
    if (setting->type == SETTING_NAME)
        return name_form;
    return (Form){kinds[setting->type], .low = setting->low, .high = setting->high,
                  .choices = setting->choices, .keys = setting->group};
}
