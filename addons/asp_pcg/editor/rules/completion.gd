@tool
extends RefCounted
## Completes the word at the caret of a rule page, and tells what it means.

const AspVocabulary := preload("vocabulary.gd")

var _page: CodeEdit
var _vocabulary: AspVocabulary
var _word := RegEx.create_from_string(r"(?<![\w'])[#@]?[a-z]\w*$|[#@]$")


func _init(page: CodeEdit, vocabulary: AspVocabulary) -> void:
	_page = page
	_vocabulary = vocabulary


## With [param forced], it lists all words even if none is begun.
func offer(forced: bool) -> void:
	var found := _word.search(_before_caret())
	var start := found.get_string() if found else ""
	var words: Dictionary = (
		_vocabulary.words(start, _page.text) if (start or forced) and _is_in_code() else {}
	)
	# Enter must still end the line after a word that is whole.
	if words.is_empty() or start in words:
		_page.cancel_code_completion()
		return
	var ink := _page.get_theme_color(&"font_color")
	for word: String in words:
		var kind := CodeEdit.KIND_FUNCTION if word.ends_with(")") else CodeEdit.KIND_CONSTANT
		# The editor replaces only the letters of a word.
		var inserted := AspVocabulary.name_of(word).lstrip("#@" if start else "")
		_page.add_code_completion_option(kind, word, inserted, ink, null, words[word])
	_page.update_code_completion_options(true)


## Of the selected completion, or else of the predicate whose arguments the caret is in.
func meaning() -> String:
	var selected := _page.get_code_completion_selected_index()
	if selected >= 0:
		var option := _page.get_code_completion_option(selected)
		return "%s: %s" % [option.display_text, option.default_value]
	var open := _before_caret() if _is_in_code() else ""
	var closed := RegEx.create_from_string(r"\([^()]*\)")
	while closed.search(open):
		open = closed.sub(open, " ", true)
	var calls := RegEx.create_from_string(r"\b[a-z]\w*\(").search_all(open)
	var words: Dictionary = _vocabulary.words(calls[-1].get_string(), _page.text) if calls else {}
	return "%s: %s" % [words.keys()[0], words.values()[0]] if words else ""


func _before_caret() -> String:
	return _page.get_line(_page.get_caret_line()).left(_page.get_caret_column())


func _is_in_code() -> bool:
	return "%" not in _before_caret() and _before_caret().count('"') % 2 == 0
