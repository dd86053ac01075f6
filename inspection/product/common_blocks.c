#include "inspection/product/common_blocks.h"

#include "inspection/text/typed_text.h"

Wording common_blocks_wording(YamlNode *node)
{
    Wording wording;
    wording.en = yaml_node_dup_text(yaml_node_need(node, "en"));
    wording.zh_tw = yaml_node_dup_text(yaml_node_need(node, "zh_tw"));
    return wording;
}

void common_blocks_clear_wording(Wording *wording)
{
    g_clear_pointer(&wording->en, g_free);
    g_clear_pointer(&wording->zh_tw, g_free);
}

static void open_question_free(gpointer data)
{
    OpenQuestion *question = data;
    g_free(question->topic);
    g_free(question->question);
    g_free(question->reading);
    g_free(question);
}

GPtrArray *common_blocks_open_questions(YamlNode *list)
{
    GPtrArray *questions = g_ptr_array_new_with_free_func(open_question_free);
    for (YamlNode *node = yaml_node_first(list); node != NULL; node = yaml_node_next(node)) {
        OpenQuestion *question = g_new0(OpenQuestion, 1);
        question->topic = yaml_node_dup_text(yaml_node_need(node, "topic"));
        question->question = yaml_node_dup_text(yaml_node_need(node, "question"));
        question->reading = yaml_node_dup_text(yaml_node_need(node, "reading"));
        g_ptr_array_add(questions, question);
    }
    return questions;
}

static void read_level(YamlNode *node, Level *level)
{
    const char *text = yaml_node_text(node);
    g_autoptr(GError) error = NULL;
    g_autofree char *folded = text != NULL ? typed_text_fold(text) : NULL;
    if (text != NULL && !level_parse(folded, level, &error))
        yaml_node_refuse(node, "%s", error->message);
}

static void read_aql(YamlNode *node, Aql *aql)
{
    const char *text = yaml_node_text(node);
    g_autoptr(GError) error = NULL;
    if (text == NULL)
        return;
    g_autofree char *folded = typed_text_fold(text);
    if (!aql_parse(folded, aql, &error))
        yaml_node_refuse(node, "%s", error->message);
    else if (aql_counts_nonconformities(*aql))
        yaml_node_refuse(node,
                         "AQL %s is above 10, where the standard counts defects; lots here "
                         "count nonconforming units",
                         aql_name(*aql));
}

void common_blocks_sampling(YamlNode *node, YamlNode *(*find)(YamlNode *, const char *),
                            Level *level, Aql aql[DEFECT_CLASS_COUNT])
{
    read_level(find(node, "level"), level);
    YamlNode *by_class = find(node, "aql");
    for (DefectClass defect_class = DEFECT_CLASS_MAJOR; defect_class < DEFECT_CLASS_COUNT;
         defect_class++)
        read_aql(find(by_class, defect_class_name(defect_class)), &aql[defect_class]);
}
