# `make` runs the experiments, writes the tables and figures, and builds paper.pdf.
# It needs the installed programs, and a LaTeX with booktabs and TikZ.

parts = build/edges.tex build/moments.tex build/ribbons.tex build/distribution.tex
latex = pdflatex -halt-on-error -interaction=batchmode -output-directory=build paper.tex

paper.pdf: paper.tex $(parts)
	$(latex) && $(latex)
	cp build/paper.pdf $@

build/compare.json: | build
	ucycle-compare --max-n 8 --out $@ >/dev/null

build/census.json: | build
	ucycle-census --max-n 8 --out $@ >/dev/null

# Make reads $$ as one dollar sign.
build/edges.tex: build/compare.json Makefile
	ucycle table $< --where 'n>=5' --where 'method!=euler-shuffled' --where 'method!=uniform' \
	    --pivot method --values sigma_n --columns n --tex --label tab:edges \
	    --caption 'The number of $$\sigma_n$$ edges in each construction' \
	    --header 'ruskey-williams=$$S_n$$' -o $@

build/moments.tex: build/census.json Makefile
	ucycle table $< --table moments --where 'n>=5' --columns n,mean,variance,mean_share --digits 3 \
	    --tex --label tab:moments --caption 'The $$\sigma_n$$ edges of a uniformly random cycle' \
	    --header 'mean_share=mean$$/n!$$' -o $@

build/ribbons.tex: Makefile | build
	ucycle graph ribbons 4 --method ruskey-williams -o $@

build/distribution.tex: build/census.json Makefile
	ucycle plot $< -n 6 -o $@

build:
	mkdir $@

clean:
	rm -rf build paper.pdf

.PHONY: clean
