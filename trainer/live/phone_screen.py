"""What a phone is sent in a live class. The part that everyone shares is rendered once."""

from typing import Any

from django.template.loader import render_to_string

from trainer.assessments.models import fingerprint
from trainer.live.models import Answer, LiveClass
from trainer.live.on_show import on_show
from trainer.tables.felt.rendering import render

News = dict[str, Any]
REMOVED: News = {"number": 0, "removed": True}


def class_news(live: LiveClass) -> News:
    """The event that tells every phone where the class is, as plain data for Redis to carry."""
    shown, question = on_show(live), live.question
    news: News = {"type": "class.moved", "version": live.version, "number": live.number}
    if shown and question:
        news |= {
            "table": fingerprint(question.topic.variant_data),
            "prompt": shown.asks.prompt,
            "answer_keys": str(render("answers", {"it": shown.asks})),
            "colors": shown.subject.colors,
            "right": shown.right.words if shown.right else "",
        }
    shared = render_to_string("live/phone_hand.html", {"shown": shown, "number": live.number})
    return news | {"shared": str(shared), "unanswered": own_part(news, None)}


def own_part(news: News, answer: Answer | None, refusal: str = "", is_reply: bool = False) -> str:
    """The part that depends on the person's answer. Its judgment waits for the reveal."""
    context = {"news": news, "words": answer and answer.words, "refusal": refusal}
    if news.get("right") and answer:
        context["judged"] = answer
    return str(render_to_string("live/phone_answer.html", context | {"is_reply": is_reply}))


def removed_screen() -> str:
    return render_to_string("live/phone_hand.html") + own_part(REMOVED, None, is_reply=True)
