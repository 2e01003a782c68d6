"""Answers Node's questions: what a function returns, what help prints, and what a line gives."""
